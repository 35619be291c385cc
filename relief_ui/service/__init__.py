"""What the app does without drawing: workspace, solving, store and settings. Nothing here imports Streamlit."""
